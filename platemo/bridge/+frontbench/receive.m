function [message, line] = receive()
% The next message, with its matrices as fields.
    persistent from
    if isempty(from)
        from = frontbench.pipes();
    end
    % fgetl would wait for the byte after the line break.
    line = fscanf(from, '%[^\n]', 1);
    if isempty(fread(from, 1))
        error('frontbench:closed', 'the session is over');
    end
    message = jsondecode(line);
    if isfield(message, 'arrays')
        for k = 1:numel(message.arrays)
            [name, height, width] = message.arrays{k}{:};
            values = fread(from, height * width, 'double', 0, 'ieee-le');
            message.(name) = reshape(values, width, height).';
        end
    end
end
