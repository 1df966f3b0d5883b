function text = provider(name)
% Where a function that is undefined here comes from.
    toolboxes = {
        'Deep Learning', ['adamupdate configure dlarray dlfeval dlnetwork featureInputLayer ' ...
            'combvec feedforwardnet fullyConnectedLayer ind2vec layerGraph newff newpnn newrb newrbe ' ...
            'patternnet sequenceInputLayer sim train trainNetwork trainingOptions']
        'Statistics and Machine Learning', 'dbscan fitcsvm fitrgp fitrsvm knnsearch'
        'Optimization', 'fmincon linprog optimoptions quadprog'
        'System Identification', 'arx forecast iddata'
        'Parallel Computing', 'gpuArray'
    };
    statistics = ['betarnd binornd clusterdata datasample ff2n kmeans mvnrnd normcdf norminv ' ...
        'normpdf normrnd pca pcacov pdist random randsample tabulate tiedrank trnd unidrnd'];
    has = @(list) any(strcmp(name, strsplit(list)));
    at = find(cellfun(has, toolboxes(:, 2)), 1);
    if ~isempty(at)
        text = sprintf('it needs MATLAB with the %s Toolbox', toolboxes{at, 1});
    elseif has(statistics) && frontbench.is_octave()
        text = 'install Octave''s package `statistics`';
    else
        text = ['if it is a function of MATLAB, run this there. If it is a variable, the class may ' ...
            'not foresee this budget or size'];
    end
end
